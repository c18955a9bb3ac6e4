let last: Promise<unknown> = Promise.resolve();

/** Gives a job a task of its own, after those before it, so that many plots never add up to a freeze. */
export function inTurn<Answer>(job: () => Answer | Promise<Answer>): Promise<Answer> {
  const answer = last.then(() => new Promise((resolve) => setTimeout(resolve))).then(job);
  // The caller hears of a failure; the queue goes on.
  last = answer.catch(() => {});
  return answer;
}
