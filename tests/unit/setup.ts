import fc from 'fast-check';

// A fixed seed makes a failing property fail on every run.
fc.configureGlobal({ seed: 20261220 });
