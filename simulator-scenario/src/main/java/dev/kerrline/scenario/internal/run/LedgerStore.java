package dev.kerrline.scenario.internal.run;

import dev.kerrline.montecarlo.internal.Ledger;

/** Keeps the trials of each job between runs. */
public interface LedgerStore {
    /** Keeps nothing. */
    LedgerStore NONE = new LedgerStore() {
        @Override
        public Ledger load(Job job) {
            return new Ledger();
        }

        @Override
        public void save(Job job, Ledger ledger) {
            // A run without a folder cannot be resumed.
        }
    };

    /** Returns the trials that are done already. */
    Ledger load(Job job);

    void save(Job job, Ledger ledger);
}
