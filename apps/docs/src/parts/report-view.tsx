import { defineComponent, onMounted, ref, watchEffect } from "vue";
import { STYLE } from "@lpsens/report/internal";
import EMBEDDED from "./report-view.css?raw";

/** Markup of @lpsens/report, which escapes all names, under the report's own style sheet. */
export const ReportView = defineComponent(
  (props: { html: string }) => {
    const host = ref<HTMLElement>();
    onMounted(() => {
      const shadow = host.value?.attachShadow({ mode: "open" });
      if (!shadow) return;
      watchEffect(() => {
        shadow.innerHTML = `<style>${STYLE}${EMBEDDED}</style>${props.html}`;
      });
    });
    return () => <div class="report" ref={host} />;
  },
  { props: ["html"] },
);
