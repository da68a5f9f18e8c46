"""The baseline of live.py: stock Streamlit, one slider and one chart of three lines."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

level = st.slider("Level", 0.0, 10.0, 1.0, 0.1)
x = np.linspace(0, 10, 100)
st.plotly_chart(go.Figure([go.Scatter(x=x, y=np.sin(x + line) + level) for line in range(3)]))
