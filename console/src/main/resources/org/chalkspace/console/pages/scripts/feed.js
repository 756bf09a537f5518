// Keeps what a view shows current, with one request at a time.

/** After a request, the node is left alone for this many times as long as it took. */
const REST_RATIO = 3;
const LONGEST_REST_MILLIS = 3000;

/**
 * Loads and shows data now, and again whenever the board changes. While the node is away or busy, what is shown stays.
 * Returns a function that loads at once, for when the user has asked for something else.
 */
export function feed({ live, signal }, { load, show, fail }) {
  let loading = false;
  let due = null;
  let resting = null;

  async function run() {
    clearTimeout(resting);
    resting = null;
    if (signal.aborted) return;
    loading = true;
    due = null;
    const start = performance.now();
    const { data, failure } = await load().then((data) => ({ data }), (failure) => ({ failure }));
    loading = false;
    if (failure?.passing) due ??= 'after rest';
    const rest = failure?.passing ? Infinity : REST_RATIO * (performance.now() - start);
    if (due === 'now') run();
    else resting = setTimeout(wake, Math.min(rest, LONGEST_REST_MILLIS));
    if (signal.aborted || failure?.passing) return;
    if (failure) fail(failure);
    else show(data);
  }

  function wake() {
    resting = null;
    if (due) run();
  }

  function changed() {
    due ??= 'after rest';
    if (!loading && resting === null) run();
  }

  live.addEventListener('change', changed, { signal });
  run();
  return () => {
    due = 'now';
    if (!loading) run();
  };
}
