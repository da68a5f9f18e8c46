"""`streamlit run app.py`: the dashboard's navigation."""

from linkcalc.ui.navigation import navigate

navigate()
