export const STYLE = `
:root { color-scheme: light dark; --page: #f7f7f5; --card: #fff; --ink: #1c2024; --soft: #5c636b; --line: #dcdfe3;
  --safe: #176b3a; --tolerated: #855400; --breaking: #b3261e; }
@media (prefers-color-scheme: dark) { :root { --page: #15171a; --card: #1e2125; --ink: #e8eaed; --soft: #a3aab3;
  --line: #363b42; --safe: #6fd398; --tolerated: #f0bd5b; --breaking: #ff948c; } }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 78rem; padding: 1.75rem 1.25rem 4rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.5rem; }
h2 { margin: 0; font-size: 1.15rem; }
p { margin: .25rem 0 .75rem; }
h2, summary, p, th { overflow-wrap: anywhere; }
.soft, small { color: var(--soft); font-weight: 400; }
.safe { --tone: var(--safe); } .tolerated { --tone: var(--tolerated); } .breaking { --tone: var(--breaking); }
.grid { overflow-x: auto; margin: .5rem -6px 1.25rem; }
table { border-spacing: 6px; }
th { padding: .15rem .75rem; text-align: left; min-width: 9rem; }
th[scope="row"] { padding-left: 0; }
th small { display: block; }
td { padding: 0; vertical-align: top; }
td a { display: block; min-width: 13rem; padding: .55rem .75rem; border-radius: 8px; color: inherit; text-decoration: none;
  background: color-mix(in srgb, var(--tone) 11%, var(--card)); border: 1px solid color-mix(in srgb, var(--tone) 30%, var(--card)); }
td a:hover, td a:focus-visible { outline: 2px solid var(--tone); }
td b { color: var(--tone); }
td b + small { float: right; padding-top: 2px; }
.shares { display: grid; grid-template-columns: auto 1fr auto; gap: 0 .45rem; align-items: center; font-size: .8rem;
  font-variant-numeric: tabular-nums; color: var(--soft); }
.why { display: block; max-width: 18rem; margin-top: .3rem; font-size: .8rem; line-height: 1.3; overflow-wrap: anywhere; }
.bar { height: 5px; min-width: 2rem; border-radius: 3px; background: linear-gradient(90deg, var(--safe) var(--read), var(--breaking) 0); }
.bar + span { text-align: right; }
section { display: none; padding: 1rem 1.25rem; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.pick { position: fixed; top: 0; }
.pick:target + section { display: block; }
main:has(.pick:target) .hint { display: none; }
details { border-top: 1px solid var(--line); padding: .5rem 0; }
summary { cursor: pointer; }
details > :not(summary) { margin: .5rem 0 .25rem 1rem; }
.tag { padding: .05rem .5rem; border-radius: 1rem; font-size: .8rem; font-weight: 600; color: var(--tone);
  background: color-mix(in srgb, var(--tone) 13%, var(--card)); }
code, pre { font: .82rem/1.45 ui-monospace, monospace; }
pre { padding: .7rem .9rem; max-height: 24rem; overflow: auto; background: var(--page); border-radius: 6px; }
`;
