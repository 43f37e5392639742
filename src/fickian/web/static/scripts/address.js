// The address holds the question. Everything that asks one changes it, and the page follows.

export function current() {
  return Object.fromEntries(new URLSearchParams(location.search));
}

/** Blank parameters are left out. */
export function queryOf(parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value);
  return String(new URLSearchParams(given)).replaceAll("%2F", "/").replaceAll("%3A", ":");
}

/** The address of this question with some parameters changed. */
export function withChanges(changes) {
  return `?${queryOf({ ...current(), ...changes })}`;
}

export function go(address) {
  if (address !== (location.search || "?")) history.pushState(null, "", address);
  dispatchEvent(new Event("popstate"));
}

/** Call `show` now, and for each later address: from a link, from `go`, or from back and forward. */
export function follow(show) {
  addEventListener("popstate", () => show(current()));
  addEventListener("click", (event) => {
    const link = event.target.closest('a[href^="?"]');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(link.getAttribute("href"));
  });
  show(current());
}
