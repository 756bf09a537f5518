// What the browser keeps for the console. Where it may keep nothing, values last as long as the page.

function store(kind) {
  const fallback = new Map();
  return {
    get(key) {
      try {
        return window[kind].getItem(`chalk.${key}`) ?? fallback.get(key) ?? null;
      } catch {
        return fallback.get(key) ?? null;
      }
    },
    set(key, value) {
      try {
        if (value === null) window[kind].removeItem(`chalk.${key}`);
        else window[kind].setItem(`chalk.${key}`, value);
        fallback.delete(key);
      } catch {
        fallback.set(key, value);
      }
    },
  };
}

export const lasting = store('localStorage');
export const forThisTab = store('sessionStorage');
