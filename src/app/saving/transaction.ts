interface Transaction {
  done: Promise<void>;
  abort(): void;
}

/** All of `edit` is made, or none of it. It rejects with the cause, and not with the abort that follows. */
export async function atomically<T>(transaction: Transaction, edit: () => Promise<T>): Promise<T> {
  const ended = transaction.done.then(
    () => undefined,
    (error: unknown) => error,
  );
  try {
    const outcome = await edit();
    await transaction.done;
    return outcome;
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // It has failed by itself, and knows why.
      throw (await ended) ?? error;
    }
    throw error;
  }
}
