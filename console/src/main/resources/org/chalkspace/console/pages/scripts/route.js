// The address after "#": /SPACE/VIEW?PARAMETERS. All that a view shows follows from it, so every state has a link.

export function current() {
  const [path, query = ''] = location.hash.slice(1).split(/\?(.*)/s);
  const [, space = '', view = ''] = path.split('/');
  return { space: decode(space), view, parameters: Object.fromEntries(new URLSearchParams(query)) };
}

function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The link to a view. Empty parameters are left out. */
export function linkTo(view, parameters = {}, space = current().space) {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  return `#/${encodeURIComponent(space)}/${view}${query && '?'}${query}`;
}

/** The link to this view with some parameters changed. */
export function linkWith(changes) {
  const { view, parameters } = current();
  return linkTo(view, { ...parameters, ...changes });
}

/** Goes to a link without a new entry in the browser's history. */
export function replace(link) {
  location.replace(link);
}
