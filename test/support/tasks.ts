export function finish(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}
