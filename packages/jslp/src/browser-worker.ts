import library from "javascript-lp-solver";
import { solveTableau, type Request } from "./tableau";

self.onmessage = ({ data }: MessageEvent<Request>) => self.postMessage(solveTableau(library, data));
self.postMessage("ready");
