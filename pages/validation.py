from linkcalc.ui.validation import show_validation

from linkcalc.ui.navigation import enter_page

enter_page()
show_validation()
