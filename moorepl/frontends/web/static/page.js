// Sees that this is the site's newest page. Hosts let a browser keep a page for minutes, so it
// may even be an earlier release's: they all run the script of this name.
"use strict";

async function reloadIfStale() {
  if (performance.getEntriesByType("navigation")[0]?.type === "reload") return; // never twice
  const response = await fetch(location.href, { cache: "reload" });
  const isSame = (await response.text()).includes(document.getElementById("sources").textContent);
  if (response.ok && !isSame) location.reload();
}

if (location.protocol === "file:") {
  document.getElementById("notice").textContent =
    "moorepl needs a web server. Run python -m http.server in its folder to try it.";
}
reloadIfStale().catch(() => {}); // without a connection, the kept page is the best there is
