// Requests to the node, under the session's token if there is one.

import { lasting } from './storage.js';

/** A request that failed. Its status is 0 if the node did not answer. */
export class Failure extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  /** Whether the node was away or busy, so that asking again may help. */
  get passing() {
    return this.status === 0 || this.status === 503;
  }

  get absent() {
    return this.status === 404;
  }
}

/** Fires "unauthorized", with the node's reason, when it no longer knows the caller. */
export const access = new EventTarget();

const PATIENCE_MILLIS = 30_000;
const UNWELCOME = [401, 403];

export async function request(path, { method = 'GET', body, headers, signal, patience = PATIENCE_MILLIS } = {}) {
  const token = lasting.get('token');
  let response;
  let text;
  try {
    response = await fetch(path, {
      method,
      body,
      headers: { ...headers, ...(token && { Authorization: `Bearer ${token}` }) },
      signal: AbortSignal.any([AbortSignal.timeout(patience), signal].filter(Boolean)),
    });
    text = await response.text();
  } catch {
    throw new Failure(0, 'the node does not answer');
  }
  if (UNWELCOME.includes(response.status)) access.dispatchEvent(new CustomEvent('unauthorized', { detail: text.trim() }));
  if (!response.ok) throw new Failure(response.status, text.trimEnd());
  return JSON.parse(text);
}

/** Asks one of the console's routes about a space. */
export function ask(space, route, parameters = {}, options = {}) {
  return request(`/-/spaces/${encodeURIComponent(space)}/${route}?${new URLSearchParams(parameters)}`, options);
}
