// Workgroup 0 sums up the text tokens' logits, and workgroup 1 the timestamps'.
// WGSL may assume that no float is infinite or NaN, so those are told by their bits and kept out of the arithmetic.

struct Summary {
  token: u32,
  logit: f32,
  // Of exp(each logit - the best). 0 if every token is ruled out.
  sum: f32,
  isBroken: u32,
}

struct Rules {
  firstTimestamp: u32,
  mask: array<u32>,
}

@group(0) @binding(0) var<storage, read> logits: array<u32>;
@group(0) @binding(1) var<storage, read> rules: Rules;
@group(0) @binding(2) var<storage, read_write> summaries: array<Summary, 2>;

const LANES = 256u;
const EXPONENT_BITS = 0x7f800000u;
var<workgroup> partial: array<Summary, LANES>;

fn isFinite(bits: u32) -> bool {
  return (bits & EXPONENT_BITS) != EXPONENT_BITS;
}

fn merge(a: Summary, b: Summary) -> Summary {
  let bWins = b.sum > 0 && (a.sum == 0 || b.logit > a.logit || (b.logit == a.logit && b.token < a.token));
  var best = a;
  var other = b;
  if (bWins) {
    best = b;
    other = a;
  }
  if (other.sum > 0) {
    best.sum += other.sum * exp(other.logit - best.logit);
  }
  best.isBroken |= other.isBroken;
  return best;
}

@compute @workgroup_size(LANES)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let start = select(0, rules.firstTimestamp, group.x == 1);
  let end = select(rules.firstTimestamp, arrayLength(&rules.mask), group.x == 1);
  var summary = Summary(start, 0, 0, 0);
  for (var token = start + lane; token < end; token += LANES) {
    if (!isFinite(logits[token])) {
      summary.isBroken = 1;
    } else if (isFinite(rules.mask[token])) {
      summary = merge(summary, Summary(token, bitcast<f32>(logits[token]) + bitcast<f32>(rules.mask[token]), 1, 0));
    }
  }
  partial[lane] = summary;
  workgroupBarrier();

  for (var stride = LANES / 2; stride > 0; stride /= 2) {
    if (lane < stride) {
      partial[lane] = merge(partial[lane], partial[lane + stride]);
    }
    workgroupBarrier();
  }
  if (lane == 0) {
    summaries[group.x] = partial[0];
  }
}
