from linkcalc.ui.navigation import enter_page
from linkcalc.ui.page import show_study

enter_page()
show_study("maritime")
