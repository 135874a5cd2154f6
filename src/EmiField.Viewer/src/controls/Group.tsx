import type { ComponentChildren } from "preact";

/** A headed part of a panel. */
export function Group({ heading, children }: { heading: string; children: ComponentChildren }) {
  return (
    <section class="group" aria-label={heading}>
      <h3>{heading}</h3>
      {children}
    </section>
  );
}

/** Named values. One that is undefined is left out. */
export function Facts({ facts }: { facts: Record<string, string | undefined> }) {
  return (
    <dl class="facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value !== undefined && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function Table({ head, rows }: { head: string[]; rows: ComponentChildren[][] }) {
  return (
    <table class="table">
      <thead>
        <tr>
          {head.map((name) => (
            <th>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {row.map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
