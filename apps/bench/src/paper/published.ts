// Figures from M. Hladík, "Linear programming sensitivity measured by the optimal value worst-case
// analysis" (2023), to the digits printed there.
import type { Family } from "../data";

type Rates = readonly [dw: number | null, dr: number | null];
export type Line = readonly [dw: number, dr: number, objective: number];

/** For n = 2 to 10. */
// prettier-ignore
export const TABLE_1: Record<Family, readonly Rates[]> = {
  identity: [
    [2.545, 0.876], [7.055, 1.894], [5.392, 1.308], [6.646, 1.436], [9.640, 1.887],
    [13.76, 2.468], [9.683, 1.666], [14.66, 2.342], [16.54, 2.498],
  ],
  random: [
    [3.953, 1.338], [9.747, 2.693], [26.60, 6.295], [152.3, 30.36], [106.0, 17.75],
    [27.09, 3.777], [92.10, 12.20], [205.8, 23.59], [5251, 575.2],
  ],
  Vandermonde: [
    [23.35, 8.287], [56.67, 9.801], [2034, 78.66], [1.2e5, 641.7], [2.9e6, 1457],
    [8.0e7, 3063], [5.5e7, 136.3], [2.8e9, 376.2], [1.9e10, 120.5],
  ],
  Hilbert: [
    [144.3, 52.13], [1.2e4, 3468], [1.4e7, 3.7e6], [3.6e10, 9.0e9], [4.8e13, 1.1e13],
    [8.7e16, 1.8e16], [null, null], [null, null], [null, null],
  ],
};

// prettier-ignore
export const TABLE_2: Record<string, readonly [nominal: Line, perturbed: Line]> = {
  AGG2: [[3.0e8, 97.8, -2.0e7], [3.0e8, 97.75, -2.0e7]],
  BANDM: [[4686, 4.128, -158.6], [7584, 6.707, -78.44]],
  BOEING1: [[3644, 0.2683, -335.2], [3633, 0.2674, -335.2]],
  CAPRI: [[1.5e5, 20.4, 2690], [1.5e5, 20.39, 2690]],
  FIT1P: [[56010, 4.96, 9146], [56010, 4.961, 9146]],
  FIT2P: [[4.0e5, 34.73, 68460], [4.0e5, 34.73, 68460]],
  GREENBEA: [[4.7e9, 3.4e6, -7.3e7], [8.5e9, 6.2e6, -7.5e7]],
  GREENBEB: [[1.7e7, 12650, -4.3e6], [2.4e7, 17990, -4.3e6]],
  ISRAEL: [[4.0e6, 3.892, -9.0e5], [4.0e6, 3.892, -9.0e5]],
  MAROS: [[2.4e6, 15.7, -58060], [2.4e6, 15.77, -58060]],
  PILOT: [[13140, 1.654, -557.5], [13130, 1.652, -557.5]],
  SC105: [[1311, 1.853, -52.2], [1311, 1.853, -52.2]],
  SCSD1: [[50.42, 0.6369, 8.667], [66, 0.8337, 8.667]],
  SCFXM2: [[4.1e5, 70.8, 36660], [5.5e6, 959.7, 33110]],
  SHIP04L: [[8.8e6, 320.5, 1.8e6], [8.8e6, 320.5, 1.8e6]],
  STANDATA: [[7756, 2.684, 1258], [7936, 2.746, 1257]],
  STOCFOR2: [[7.1e5, 64.78, -39020], [7.1e5, 64.78, -39020]],
  TRUSS: [[1.7e7, 9652, 4.6e5], [1.7e7, 9965, 4.6e5]],
};
