"""The dashboard. This package alone imports streamlit."""
