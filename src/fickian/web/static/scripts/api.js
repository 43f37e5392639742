// The JSON routes. A refusal is thrown with the server's message, field and suggestions.

import { queryOf } from "./address.js";

export const UNREACHABLE = "the server does not answer; is `fickian serve` still running?";
const KEPT = 60;
const answers = new Map();

export function refusal({ error, field, suggestions }) {
  return Object.assign(new Error(error), { field, suggestions });
}

export async function request(path, options) {
  const response = await fetch(`api/${path}`, options).catch(() => {
    throw new Error(UNREACHABLE);
  });
  const content = await response.json();
  if (!response.ok) throw refusal(content);
  return content;
}

/** Answers are kept, so that going back or changing the unit asks nothing again. */
export async function ask(route, parameters) {
  const path = `${route}?${queryOf(parameters)}`;
  if (!answers.has(path)) answers.set(path, await request(path));
  const answer = answers.get(path);
  if (answers.size > KEPT) answers.delete(answers.keys().next().value);
  return answer;
}

/** A field would take a range too, but the page shows one answer. */
export async function askOne(route, parameters) {
  const answer = await ask(route, parameters);
  if (Array.isArray(answer)) throw new Error("give one value in each field, not a range or a list");
  return answer;
}
