import { plot, type PlotOptions } from "@observablehq/plot";
import { defineComponent, onBeforeUnmount, onMounted, ref, watchEffect } from "vue";

/** A plot that is drawn at its real width, so that its text stays legible on a phone. */
export const Chart = defineComponent(
  (props: { options: PlotOptions }) => {
    const host = ref<HTMLElement>();
    const width = ref(0);
    const observer = new ResizeObserver(([{ contentRect }]) => (width.value = contentRect.width));
    onMounted(() => host.value && observer.observe(host.value));
    onBeforeUnmount(() => observer.disconnect());
    watchEffect(() => {
      if (width.value === 0) return;
      const style = { fontSize: "13px", fontFamily: "inherit", overflow: "visible" };
      const drawn = plot({ ...props.options, width: width.value, style });
      drawn.setAttribute("role", "img");
      host.value?.replaceChildren(drawn);
    });
    return () => <div class="chart" style={{ height: `${props.options.height}px` }} ref={host} />;
  },
  { props: ["options"] },
);
