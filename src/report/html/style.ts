export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #fff; --code: #f6f8fa; --line: #d8dce2; --text: #1d2330; --faint: #5d6675;
  --error: #c4262e; --warning: #946200; --link: #0b5cad; --good: #1a7f37;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --card: #1d2128; --code: #14171c; --line: #363c47; --text: #e3e7ee; --faint: #9aa4b2;
    --error: #ff7b7b; --warning: #e3b341; --link: #79b8ff; --good: #56d364;
  }
}
* { box-sizing: border-box; }
body {
  display: grid; grid-template-columns: auto minmax(0, 1fr); align-items: start; margin: 0;
  font: 14px/1.45 system-ui, sans-serif; color: var(--text); background: var(--page);
}
header {
  grid-column: 1 / -1; display: flex; flex-wrap: wrap; gap: 0 1.5em; align-items: baseline; padding: 10px 20px;
  background: var(--card); border-bottom: 1px solid var(--line);
}
h1 { margin: 0; font-size: 20px; }
h1 small, .place, legend, form p { font-size: 12px; font-weight: normal; color: var(--faint); }
h2 { margin: 6px 0; font-size: 15px; font-weight: 600; overflow-wrap: anywhere; }
p { margin: 6px 0; overflow-wrap: anywhere; }
button { padding: 0; border: 0; font: inherit; color: var(--link); background: none; cursor: pointer; }
button:hover { text-decoration: underline; }
summary { cursor: pointer; }

form { position: sticky; top: 0; width: 290px; max-height: 100vh; overflow: auto; padding: 14px 4px 14px 20px; }
form p { display: flex; gap: 0.3em; }
form p button { margin-left: auto; }
input[type='search'] {
  width: 100%; padding: 6px 8px; font: inherit; color: inherit; background: var(--card);
  border: 1px solid var(--line); border-radius: 6px;
}
fieldset { min-width: 0; margin: 12px 0 0; padding: 0; border: 0; }
legend { padding: 0; text-transform: uppercase; letter-spacing: 0.05em; }
label { display: flex; gap: 6px; align-items: baseline; padding: 1px 0; cursor: pointer; }
label span { flex: 1; overflow-wrap: anywhere; }

main { grid-column: 2; padding: 14px 20px; }
article, .coverage {
  margin: 0 0 10px; padding: 8px 14px; background: var(--card); border: 1px solid var(--line); border-radius: 6px;
}
article { border-left: 4px solid var(--level); content-visibility: auto; contain-intrinsic-size: auto 240px; }
[data-level='error'], .failed { --level: var(--error); }
[data-level='warning'] { --level: var(--warning); }
.level, .failed summary { font-weight: 600; color: var(--level); }
.head { display: flex; flex-wrap: wrap; gap: 0 10px; align-items: baseline; }
.head .place { margin-left: auto; }
.note { --level: var(--link); margin-left: 14px; }
.fix { --level: var(--good); }
td, th { padding: 3px 12px 3px 0; text-align: left; vertical-align: top; }

code, pre, .place { font-family: ui-monospace, Menlo, Consolas, monospace; }
code { font-size: 0.92em; }
pre { margin: 6px 0; padding: 6px 8px; overflow-x: auto; font-size: 12.5px; tab-size: 4; background: var(--code); border-radius: 4px; }
pre i::before {
  content: attr(data-line); display: inline-block; width: 8ch; padding-right: 2ch; box-sizing: border-box;
  font-style: normal; text-align: right; color: var(--faint);
}
mark { color: inherit; background: color-mix(in srgb, var(--level) 20%, transparent); border-bottom: 2px solid var(--level); }
mark:empty { padding: 0 2px; }

aside { width: min(760px, 92vw); max-height: 86vh; padding: 12px 22px; color: inherit; background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
aside::backdrop { background: #0007; }
@media (max-width: 800px) {
  body { display: block; }
  form { position: static; width: auto; max-height: none; padding-right: 20px; }
}
@media print { form { display: none; } }
`;
