import { callWeb } from './call-web.ts';
import { remoteCallEntries } from './remote-calls.ts';

export const remoteEntries = [...remoteCallEntries, callWeb];
