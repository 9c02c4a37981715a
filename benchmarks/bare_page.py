"""The peer for slider speed: one slider and one chart."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

st.title("Bare page")
x = np.linspace(0, 10, 100)
st.plotly_chart(go.Figure(go.Scatter(x=x, y=np.sin(x * st.slider("Pace", 0, 100, 50) / 50))))
