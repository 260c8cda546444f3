import type { Service } from './service.ts';

/**
 * Has Ctrl-C, SIGTERM or a closed terminal quit the service once its requests end. A second signal, or the end of
 * `graceMs`, kills the workers that are still busy.
 */
export function quitOnSignal(graceMs?: number): (service: Service) => Promise<void> {
  let onSignal = (): void => {};
  const signalled = new Promise<void>((resolve) => {
    onSignal = resolve;
  });
  // Listening starts before the service does, so that an early signal leaves nothing behind either.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => onSignal());
  return async (service) => {
    await signalled;
    onSignal = () => service.quit();
    if (graceMs !== undefined) setTimeout(onSignal, graceMs).unref();
    await service.quit();
  };
}
