"""The row of download buttons under a chart or table.

Streamlit's own buttons are redrawn on every slider step, which slows a drag. Ours ask for a file by
setting `wanted`. The file is sent with each run until the browser has saved it and cleared `wanted`.
"""

from base64 import b64encode
from collections.abc import Callable, Mapping

import streamlit as st

from linkcalc.frame.errors import InputError
from linkcalc.ui.components import component, ignore


def show_download_row(
    key: str, names_by_ending: Mapping[str, str], make: Callable[[str], bytes], caption: str = ""
) -> None:
    key = f"downloads-{key}".replace("__", "_")  # Streamlit reserves a double underscore
    wanted = st.session_state.get(key, {}).get("wanted")
    file = None
    if wanted and wanted["ending"] in names_by_ending:
        file = {"serial": wanted["serial"]}
        try:
            content = make(wanted["ending"])
            file |= {"name": names_by_ending[wanted["ending"]], "base64": b64encode(content).decode()}
        except InputError as error:
            file["refusal"] = str(error)
    labels = [(ending, "Excel" if ending == "xlsx" else ending.upper()) for ending in names_by_ending]
    data = {"labels": labels, "caption": caption, "file": file}
    component("downloads")(key=key, data=data, on_wanted_change=ignore)
