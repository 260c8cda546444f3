import type { DialectName } from './dialect.ts';

/** How the versions differ in reading requests and using files. */
export interface SystemTraits {
  /** Whether a request is refused for a parameter whose name is not valid, or comes twice. */
  checksInputNames: boolean;
  /** Whether an upload is described by parameters, as opposed to get-upload. */
  uploadsAreParameters: boolean;
  /** Whether using a file that is not open stops the request, whatever status clause there is. */
  stopsOnClosedFile: boolean;
  /** What the client is told when an error other than report-error stops the request. */
  stoppedNotice?: string;
  /** What a printed script sets the silent-header variable to when it wants a header. By default it unsets it. */
  notSilent?: string;
}

const golf: SystemTraits = { checksInputNames: false, uploadsAreParameters: true, stopsOnClosedFile: false };

export const SYSTEM_TRAITS: Record<DialectName, SystemTraits> = {
  vely: { ...golf, notSilent: 'no' },
  gliimly: golf,
  golf,
  rimstone: {
    checksInputNames: true,
    uploadsAreParameters: false,
    stopsOnClosedFile: true,
    stoppedNotice: 'Your request has produced an error. Please check error log for more details.\n',
  },
};
