import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Axis } from './axis';

/** From values to pixels. */
export interface Scales {
  x(value: number): number;
  y(value: number): number;
}

interface FrameProps {
  /** For those who cannot see it. */
  description: string;
  xTitle: string;
  yTitle?: string;
  x: Axis;
  y: Axis;
  height: number;
  legend?: ComponentChildren;
  children: (scales: Scales) => ComponentChildren;
}

/** In pixels. */
const MARGIN = { top: 8, right: 14, bottom: 20, gap: 8 };
const DIGIT_WIDTH = 6.4;

/** Axes and titles. The plot is drawn at the pane's true width, so that its text keeps its size. */
export function PlotFrame({ description, xTitle, yTitle, x, y, height, legend, children }: FrameProps): JSX.Element {
  const figure = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(288);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => contentRect.width > 0 && setWidth(contentRect.width));
    if (figure.current) observer.observe(figure.current);
    return () => observer.disconnect();
  }, []);

  const left = MARGIN.gap + DIGIT_WIDTH * Math.max(...y.ticks.map(({ label }) => label.length), 1);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const scales: Scales = {
    x: (value) => left + ((value - x.low) / (x.high - x.low)) * (right - left),
    y: (value) => bottom - ((value - y.low) / (y.high - y.low)) * (bottom - MARGIN.top),
  };
  return (
    <figure ref={figure} class="plot">
      {yTitle && <div class="minor">{yTitle}</div>}
      <svg role="img" aria-label={description} height={height}>
        {y.ticks.map(({ value, label }) => (
          <g transform={`translate(0 ${scales.y(value)})`}>
            <line class="grid" x1={left} x2={right} />
            <text x={left - MARGIN.gap + 2} y={4} text-anchor="end">
              {label}
            </text>
          </g>
        ))}
        {x.ticks.map(({ value, label }) => (
          <text x={scales.x(value)} y={height - 4} text-anchor="middle">
            {label}
          </text>
        ))}
        {children(scales)}
      </svg>
      <div class="minor x-title">{xTitle}</div>
      {legend && <figcaption class="legend minor">{legend}</figcaption>}
    </figure>
  );
}
