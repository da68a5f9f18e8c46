from linkcalc.ui.navigation import enter_page
from linkcalc.ui.validation import show_validation

enter_page()
show_validation()
