// On Community Cloud the app runs in a frame, and the page around it owns the address bar.

// Streamlit reruns on the host's Back without saying that it was Back. Told as the frame's own, it does.
export function followHostHistory(signal) {
  const follow = (event) => {
    if (event.source !== parent || event.data?.type !== "UPDATE_FROM_QUERY_PARAMS") return;
    const address = new URL(location.href);
    address.search = event.data.queryParams;
    event.stopImmediatePropagation();
    window.history.replaceState({}, "", address);
    dispatchEvent(new PopStateEvent("popstate"));
  };
  addEventListener("message", follow, { signal, capture: true });
}
