import { ProgressBar } from '../../src/cli/progress';
import { isTerminal, writeDiagnostic } from '../../src/cli/streams';

jest.mock('../../src/cli/streams');
jest.useFakeTimers();

/** What a run writes that reports its progress at once, and again after `milliseconds`. */
function drawn(milliseconds, onTerminal) {
  jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  isTerminal.mockReturnValue(onTerminal);
  writeDiagnostic.mockClear();
  const bar = new ProgressBar();
  bar.update(1, 4);
  jest.advanceTimersByTime(milliseconds);
  bar.update(2, 4);
  bar.clear();
  return writeDiagnostic.mock.calls.flat();
}

test('the bar appears on a terminal after a second, and is cleared at the end', () => {
  expect(drawn(1000, true)).toEqual(['\r\x1b[K[############------------] 2/4 files', '\r\x1b[K']);
  expect(drawn(900, true)).toEqual([]);
  expect(drawn(1000, false)).toEqual([]);
});
