import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { formatReport } from '../../src/report';
import { richReport, Sample, useTemporaryFolder } from './samples';

const path = useTemporaryFolder();
const browser = ['chromium', 'chromium-browser', 'google-chrome'].find(
  (name) => spawnSync(name, ['--version']).status === 0,
);

const TAGS = '</pre></script><img src=x><!--"';

function report() {
  const sample = new Sample({ 'src/a.c': `f("${TAGS}", BAD, BAD);\n`, [`<b>"/b.c`]: 'BAD' });
  const [first, second, third] = sample.findings();
  return sample.report(
    [{ ...first, ruleId: 'format-invalid', level: 'error', message: `\`${TAGS}\`` }, second, third],
    {
      formatCalls: {
        checked: 7,
        unchecked: [
          { name: 'log_line', cause: 'unknown-function', count: 2, path: sample.paths[0], line: 1 },
        ],
      },
    },
  );
}

/** Runs in the browser, on the report in a frame. */
function useReport({ document, Event }) {
  const { elements } = document.getElementById('filters');
  const shown = () =>
    [...document.querySelectorAll('article')].filter((card) => card.offsetHeight > 0).length;
  const tick = (value) => {
    [...elements].find((input) => input.value === value).click();
    return shown();
  };
  const counts = [shown(), tick('unknown-escape'), tick('<b>"'), tick('<b>"'), tick('format-invalid')];
  elements.text.value = 'A.C f(';
  elements.text.dispatchEvent(new Event('input', { bubbles: true }));
  document.querySelector('article button').click();
  return {
    counts: [...counts, shown(), Number(elements.shown.value)],
    labels: [...document.querySelectorAll('label')].map((label) => label.textContent),
    heading: document.querySelector('article h2').textContent,
    code: document.querySelector('article pre').textContent,
    images: document.images.length,
    isStyled: document.defaultView.getComputedStyle(document.body).display === 'grid',
    explanation: document.querySelector(':popover-open').textContent,
    coverage: document.querySelector('.coverage').textContent,
  };
}

(browser ? test : test.skip)(
  'in a browser, the filters and explanations work, and source text stays text',
  async () => {
    writeFileSync(path('report.html'), await formatReport('html', report()));
    const onLoad = `document.body.textContent = encodeURIComponent(JSON.stringify((${useReport})(frames[0])))`;
    writeFileSync(
      path('driver.html'),
      `<script>onload = () => ${onLoad}</script><iframe src="report.html" width="1200" height="900"></iframe>`,
    );
    // Chromium's sandbox does not start for root, whom containers run as.
    const flags = [
      '--headless',
      '--no-sandbox',
      '--disable-background-networking',
      '--allow-file-access-from-files',
    ];
    const args = [
      ...flags,
      `--user-data-dir=${path('profile')}`,
      '--dump-dom',
      pathToFileURL(path('driver.html')).href,
    ];
    const [, answer] = /<body>(.*)<\/body>/s.exec(spawnSync(browser, args, { encoding: 'utf8' }).stdout);
    expect(JSON.parse(decodeURIComponent(answer))).toEqual({
      counts: [3, 2, 1, 2, 3, 2, 2],
      labels: ['warning2', 'error1', 'unknown-escape2', 'format-invalid1', 'src2', '<b>"1'],
      heading: TAGS,
      code: `f("${TAGS}", BAD, BAD);`,
      images: 0,
      isStyled: true,
      explanation: expect.stringContaining('The second paragraph.'),
      coverage: expect.stringMatching(/^7 format calls checked, 2 not.*log_line.*formatFunctions/s),
    });
  },
);

test('the page holds every part of a finding, and refers to no other file', async () => {
  const page = await formatReport('html', richReport());
  const text = page.replace(/<[^>]*>/g, '');
  for (const part of [
    'expanded from LOG log.h:2:18',
    'step 2: it is used',
    'on windows-x64',
    'p = &quot;%d&quot;',
    'deep.c exceeds',
  ])
    expect(text).toContain(part);
  expect(page).not.toMatch(/\b(?:src|href)=|url\(/);
});
