/** The processes of a service: `manager` in the background, and each `worker`. Their orders come in messages. */
export async function run([role]: string[]): Promise<number> {
  if (!process.send) {
    console.error('fairway: only Fairway itself starts internal-service. Try "mgrg" or "fairway serve".');
    return 2;
  }
  if (role === 'worker') return (await import('../../runtime/services/worker/main.ts')).runWorker();
  await (await import('../../runtime/services/manager/daemon.ts')).runDaemon();
  return 0;
}
