package dev.spiketwin.proxy.objective;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.objective.internal.Work;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.wire.JsonField;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JobsTest {
    private final Store store = Store.open(null, Long.MAX_VALUE);
    private final Systems systems = new Systems(store);
    private final HostedSystem system = systems.create(JsonField.of(Client.json("{'backend':'dynapse','config':{}}")));
    private final List<String> warnings = new ArrayList<>();
    private final Jobs jobs = new Jobs(store, systems, warnings::add, Duration.ofMillis(50));

    @AfterEach
    void stop() {
        jobs.close();
        store.close();
    }

    private Job ended(BiConsumer<Job, Work> run) {
        Job job = jobs.submit(Job.Kind.SEARCH, system, "goal", unused -> sql -> {}, run);
        Client.await("its end", job::isOver);
        return job;
    }

    @Test
    void jobOverItsTime_fails() {
        Job job = ended((unused, work) -> Client.await("for ever", () -> {
            work.report("searching", 0, 1);
            return false;
        }));
        assertThat(job.view().at("/problem/detail").asText()).contains("the job was stopped after");
    }

    @Test
    void faultOfOurOwn_failsTheJobAndTellsTheOperator() {
        Job job = ended((unused, work) -> {
            throw new IllegalStateException("broken");
        });
        assertThat(job.view().at("/problem/status").asInt()).isEqualTo(500);
        assertThat(warnings).singleElement().asString().contains("broken");
    }

    @Test
    void oldestJobs_areForgotten() {
        for (int i = 0; i < Jobs.KEPT_PER_SYSTEM + 2; i++) {
            ended((job, work) -> jobs.cancel(job));
        }
        assertThat(jobs.all()).hasSize(Jobs.KEPT_PER_SYSTEM);
        assertThat(jobs.all().get(0).number).isEqualTo(3);
        assertThat(system.documents(Job.DOCUMENTS).all()).hasSize(Jobs.KEPT_PER_SYSTEM);
    }
}
