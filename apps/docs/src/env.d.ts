/// <reference types="vite/client" />
import type { VNodeChild } from "vue";

// Vue's JSX runtime takes children, but its types leave them out.
declare module "vue" {
  interface HTMLAttributes {
    children?: VNodeChild;
  }
}
