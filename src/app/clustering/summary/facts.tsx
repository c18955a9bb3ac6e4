export interface Fact {
  name: string;
  value: string;
  explanation: string;
}

export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl className="facts">
      {facts.map(({ name, value, explanation }) => (
        <div key={name} title={explanation}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
