/** An odd multiplier whose powers spread a character over all 32 bits. */
const BASE = 0x9e3779b1;

/** An n-gram index: for the hash of each substring of one length, the texts that contain it. */
export class SubstringIndex {
  private readonly bits: number;
  /** The texts of a bucket are at `start[bucket]` up to `start[bucket + 1]` in `texts`. */
  private readonly start: Int32Array;
  private readonly texts: Int32Array;
  /** BASE to the power `length`: the weight of the character that leaves a rolling hash. */
  private readonly leaving: number = 1;

  constructor(
    texts: readonly string[],
    private readonly length: number,
  ) {
    for (let k = 0; k < length; k++) this.leaving = Math.imul(this.leaving, BASE);
    this.bits = Math.ceil(Math.log2(texts.length + 1)) + 2;
    const buckets = 2 ** this.bits;
    const eachPair = (visit: (bucket: number, text: number) => void): void => {
      const lastSeenIn = new Int32Array(buckets).fill(-1);
      for (let k = texts.length - 1; k >= 0; k--) {
        this.eachBucket(texts[k], (bucket) => {
          if (lastSeenIn[bucket] !== k) visit(bucket, k);
          lastSeenIn[bucket] = k;
        });
      }
    };
    // A counting sort, which fills each bucket from its end.
    const start = (this.start = new Int32Array(buckets + 1));
    eachPair((bucket) => start[bucket]++);
    for (let bucket = 0; bucket < buckets; bucket++) start[bucket + 1] += start[bucket];
    this.texts = new Int32Array(start[buckets]);
    eachPair((bucket, k) => (this.texts[--start[bucket]] = k));
  }

  /** Ascending positions that include every text with this piece, which is at least `length` long. */
  mayContain(piece: string): Int32Array {
    let [from, to] = [0, Infinity];
    this.eachBucket(piece, (bucket) => {
      const [first, end] = [this.start[bucket], this.start[bucket + 1]];
      if (end - first < to - from) [from, to] = [first, end];
    });
    return this.texts.subarray(from, to);
  }

  private eachBucket(text: string, visit: (bucket: number) => void): void {
    const { length, leaving, bits } = this;
    let hash = 0;
    for (let at = 0; at < text.length; at++) {
      const old = at < length ? 0 : Math.imul(text.charCodeAt(at - length), leaving);
      hash = Math.imul(hash + text.charCodeAt(at) - old, BASE);
      if (at >= length - 1) visit(hash >>> (32 - bits));
    }
  }
}
