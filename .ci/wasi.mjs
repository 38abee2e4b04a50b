// Runs a WASI program with its arguments, as cargo's runner.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const args = process.argv.slice(2);
const env = { PROPTEST_RNG_SEED: process.env.PROPTEST_RNG_SEED };
const wasi = new WASI({ version: "preview1", args, env, returnOnExit: true });
const noThreads = () => {
  throw new Error("there are no threads here");
};
const imports = { ...wasi.getImportObject(), env: { pthread_join: noThreads, pthread_detach: noThreads } };
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), imports);
process.exitCode = wasi.start(instance);
