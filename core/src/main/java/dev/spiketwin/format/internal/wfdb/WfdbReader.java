package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.format.internal.RecordSource;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Opens a WFDB record. */
public final class WfdbReader {
    private WfdbReader() {}

    public static RecordSource open(Path headerFile, Consumer<String> warnings) {
        Header header = HeaderParser.parse(headerFile);
        if (!header.segments().isEmpty()) {
            return MultiSegment.open(header, warnings).withOrigin(header.origin());
        }
        SingleSegment record = new SingleSegment(header, header.frames(), warnings);
        return RecordSource.of("WFDB", record.channels(), record.files(), header.frameRateHz())
                .withOrigin(header.origin());
    }

    /** The rate at which the record's annotations count samples. Its signal files need not be there. */
    public static double frameRateHz(Path headerFile) {
        return HeaderParser.parse(headerFile).frameRateHz();
    }
}
