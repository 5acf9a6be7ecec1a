// Usage: product.js MEGABYTES COMMAND... Holds that much memory, and ends as the command does.
const { spawnSync } = require("node:child_process");

const [megabytes, program, ...words] = process.argv.slice(2);
// WebAssembly reserves gigabytes of addresses for this one page.
globalThis.reserved = new WebAssembly.Memory({ initial: 1 });
// Filled, since only pages that are touched count.
const held = Array.from({ length: Number(megabytes) }, () => Buffer.alloc(1 << 20, 1));
const { status } = spawnSync(program, words, { stdio: "inherit" });
console.error(`node held ${held.length} MB`);
process.exitCode = status ?? 70;
