from linkcalc.ui.home import show_home
from linkcalc.ui.navigation import enter_page

enter_page()
show_home()
