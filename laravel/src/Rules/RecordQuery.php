<?php

declare(strict_types=1);

namespace ValidatedFormKit\Rules;

use Illuminate\Database\Connection;
use Illuminate\Database\Query\Builder;
use Illuminate\Database\QueryException;

/**
 * Puts checks to the database, so that its own types and collations decide what is equal.
 *
 * @internal
 */
final class RecordQuery
{
    /** An old SQLite takes 999 bound values in a statement. */
    private const MAX_BINDINGS = 900;

    public function __construct(private readonly Connection $connection, private readonly string $table)
    {
    }

    /**
     * @param array<string, RecordCheck> $checks All with the same number of columns.
     * @return array<string, bool>
     */
    public function verdicts(array $checks): array
    {
        $size = max(1, intdiv(self::MAX_BINDINGS, 2 + count(reset($checks)->others)));

        return array_merge(...array_map($this->answer(...), array_chunk($checks, $size, true)));
    }

    /**
     * @param array<string, RecordCheck> $checks
     * @return array<string, bool>
     */
    private function answer(array $checks): array
    {
        $query = $this->connection->query()->useWritePdo();
        foreach (array_values($checks) as $index => $check) {
            [$known, $matching] = [$this->known($check), $this->matching($check)];
            $passes = "not exists ({$known->toSql()}) or exists ({$matching->toSql()})";
            $query->selectRaw(
                "case when $passes then 1 else 0 end as c$index",
                [...$known->getBindings(), ...$matching->getBindings()],
            );
        }
        $row = $this->unlessValueIsRefused(fn () => (array) $query->get()->first());
        if ($row !== null) {
            return array_combine(array_keys($checks), array_map(boolval(...), array_values($row)));
        }
        if (count($checks) > 1) {
            return array_merge(
                ...array_map($this->answer(...), array_chunk($checks, (int) ceil(count($checks) / 2), true)),
            );
        }

        // A value that its column cannot hold equals nothing.
        return [key($checks) => ! $this->unlessValueIsRefused(fn () => $this->known(reset($checks))->exists())];
    }

    private function known(RecordCheck $check): Builder
    {
        $query = $this->connection->table("$this->table as record")->useWritePdo();

        return $query->selectRaw('1')->where("record.$check->column", '=', $check->value);
    }

    /** Laravel stores a blank as null, so empty text matches that too. */
    private function matching(RecordCheck $check): Builder
    {
        $query = $this->known($check);
        foreach ($check->others as $column => $value) {
            $query->where(function (Builder $either) use ($column, $value): void {
                $either->where("record.$column", '=', $value);
                if ($value === '') {
                    $either->orWhereNull("record.$column");
                }
            });
        }

        return $query;
    }

    /** PostgreSQL refuses a whole statement for one text that is no number, and would end a transaction with it. */
    private function unlessValueIsRefused(callable $run): mixed
    {
        try {
            return $this->connection->transactionLevel() > 0
                ? $this->connection->transaction(fn () => $run())
                : $run();
        } catch (QueryException $error) {
            return str_starts_with((string) $error->getCode(), '22') ? null : throw $error;
        }
    }
}
