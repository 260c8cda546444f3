import type { Service } from './service.ts';

/** Hears Ctrl-C, SIGTERM and a closed terminal. Made before its service, so that an early one leaves nothing behind. */
export class QuitSignals {
  hasCome = false;
  private onSignal = (): void => {};

  constructor() {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => {
        this.hasCome = true;
        this.onSignal();
      });
    }
  }

  /** At a signal, quits once the requests end. A second one, or the end of `graceMs`, kills the busy workers. */
  async quitOnOne(service: Service, graceMs?: number): Promise<void> {
    if (!this.hasCome) {
      await new Promise<void>((resolve) => {
        this.onSignal = resolve;
      });
    }
    this.onSignal = () => service.quit();
    if (graceMs !== undefined) setTimeout(this.onSignal, graceMs).unref();
    await service.quit();
  }
}
