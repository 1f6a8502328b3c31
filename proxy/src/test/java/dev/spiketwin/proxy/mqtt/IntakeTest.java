package dev.spiketwin.proxy.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.testing.Client;
import dev.spiketwin.proxy.testing.Definitions;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IntakeTest {
    private static final Topics.Destination SPIKES = new Topics.Destination("pump", "spikes");

    private final Store store = Store.open(null, Long.MAX_VALUE);
    private final Systems systems = new Systems(store);
    private final HostedSystem pump =
            systems.create(JsonField.of(Definitions.relay("spikey").put("id", "pump")));
    private final Tally tally = new Tally();
    private final Intake intake = new Intake(systems, tally, warning -> {});

    @AfterEach
    void closeStore() {
        store.close();
    }

    @Test
    void damagedAndRepeatedMessagesNeverAddASpikeOrBlockTheSoundOne() {
        Random random = new Random(1);
        int count = 60;
        for (int seq = 0; seq < count; seq++) {
            byte[] sound = spike("a", seq);
            byte[] damaged = sound.clone();
            damaged[random.nextInt(sound.length)] = (byte) "\0{[\"~\u00ff".charAt(random.nextInt(6));
            for (byte[] bad : List.of(damaged, Arrays.copyOf(sound, random.nextInt(sound.length)))) {
                if (!Arrays.equals(bad, sound)) {
                    assertThat(intake.take(SPIKES, bad)).singleElement().matches(problem -> problem.status() < 500);
                }
            }

            assertThat(intake.take(SPIKES, sound)).isEmpty();
            assertThat(intake.take(SPIKES, spike("a", random.nextInt(seq + 1))))
                    .map(Problem::status)
                    .containsExactly(409);
        }
        assertThat(pump.advance(Json.parse("{\"byUs\":0}")).queuedSpikes()).isEqualTo(count);
    }

    @Test
    void onlySoManySendersAreRemembered() {
        for (int sender = 0; sender <= Sequence.SENDERS; sender++) {
            assertThat(intake.take(SPIKES, spike("s" + sender, 1))).isEmpty();
        }

        assertThat(intake.take(SPIKES, spike("s" + Sequence.SENDERS, 1)))
                .map(Problem::status)
                .containsExactly(409);
        assertThat(intake.take(SPIKES, spike("s0", 1))).isEmpty();
    }

    private static byte[] spike(String sender, int seq) {
        return Json.bytes(((ObjectNode) Client.json(Definitions.ticks(0, 1)))
                .put("sender", sender)
                .put("seq", seq));
    }
}
