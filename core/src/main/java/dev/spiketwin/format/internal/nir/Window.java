package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A convolution or a pooling, as PyTorch defines them: a cross-correlation of [channel, row, column] with zeros round
 * the edges, which count in an average. A pooling has a group for each channel, and a 1-D convolution has one row.
 */
final class Window {
    /** How the window moves along one axis. */
    private record Axis(int length, int taps, int stride, int dilation, long padBefore, int outputs) {
        static final Axis NONE = new Axis(1, 1, 1, 1, 0, 1);

        /** The input under a tap of an output; negative in the padding. */
        int input(int output, int tap) {
            long at = (long) output * stride + (long) tap * dilation - padBefore;
            return at < 0 || at >= length ? -1 : (int) at;
        }
    }

    private final Node node;
    private final int axes;
    private final @Nullable Hdf5Array weight;
    private final int channelsIn;
    private final int channelsOut;
    private final int groups;
    private final Axis rows;
    private final Axis columns;

    Window(Node node, int[] arriving) {
        this.node = node;
        axes = axesOf(node);
        boolean pools = node.type == NodeType.SUM_POOL || node.type == NodeType.AVERAGE_POOL;
        boolean isStated = node.has("input_shape") && Shapes.size(statedInput(node)) == Shapes.size(arriving);
        int[] in = isStated ? statedInput(node) : arriving;
        if (in.length < axes) {
            throw misfit(in);
        }
        int[] lengths = Arrays.copyOfRange(in, in.length - axes, in.length);
        channelsIn = (int) Shapes.size(Arrays.copyOf(in, in.length - axes));
        int[] kernel = pools ? Shapes.joined(new int[] {channelsIn, 1}, kernelSize()) : kernelOf(node);
        weight = pools ? null : node.numbers("weight");
        groups = pools ? channelsIn : groupsOf(node);
        channelsOut = kernel[0];
        if ((long) kernel[1] * groups != channelsIn || channelsIn == 0) {
            throw misfit(in);
        }
        rows = axes == 1 ? Axis.NONE : axis(0, lengths[0], kernel[2]);
        columns = axis(axes - 1, lengths[axes - 1], kernel[axes + 1]);
    }

    private static int axesOf(Node node) {
        return node.type == NodeType.CONV_1D ? 1 : 2;
    }

    private int[] kernelSize() {
        node.numbers("kernel_size");
        return node.perAxis("kernel_size", axes, 1, 1);
    }

    private static int[] kernelOf(Node node) {
        int[] kernel = node.numbers("weight").shape();
        if (kernel.length != axesOf(node) + 2 || Shapes.size(kernel) == 0) {
            throw node.error("has a weight of shape " + Arrays.toString(kernel) + "; expected [out, in, "
                    + (axesOf(node) == 1 ? "length]" : "rows, columns]"));
        }
        return kernel;
    }

    private static int groupsOf(Node node) {
        int groups = node.perAxis("groups", 1, 1, 1)[0];
        if (kernelOf(node)[0] % groups != 0) {
            throw node.error("has " + kernelOf(node)[0] + " output channels, which do not make " + groups + " groups");
        }
        return groups;
    }

    static int[] statedInput(Node node) {
        int[] lengths = node.wholes("input_shape", 1);
        int[] spatial = Arrays.copyOfRange(lengths, Math.max(0, lengths.length - axesOf(node)), lengths.length);
        return Shapes.joined(new int[] {kernelOf(node)[1] * groupsOf(node)}, spatial);
    }

    private Axis axis(int index, int length, int taps) {
        int stride = node.perAxis("stride", axes, 1, weight == null ? taps : 1)[index];
        int dilation = node.perAxis("dilation", axes, 1, 1)[index];
        long reach = (taps - 1L) * dilation + 1;
        long padding = switch (node.word("padding")) {
            case "" -> 2L * node.perAxis("padding", axes, 0, 0)[index];
            case "valid" -> 0;
            case "same" -> Math.max(0, (length - 1L) / stride * stride + reach - length);
            default ->
                throw node.error("has the padding " + Texts.quote(node.word("padding"))
                        + "; expected numbers, 'same' or 'valid'");
        };
        if (reach > length + padding) {
            throw node.error("has a window of " + reach + " for a padded input of " + (length + padding));
        }
        return new Axis(length, taps, stride, dilation, padding / 2, (int) ((length + padding - reach) / stride + 1));
    }

    private InputException misfit(int[] in) {
        return node.error("cannot take an input of shape " + Arrays.toString(in) + "; expected ["
                + (node.has("weight") ? (long) kernelOf(node)[1] * groupsOf(node) : "channels")
                + (axes == 1 ? ", length]" : ", rows, columns]"));
    }

    int[] outputShape() {
        return axes == 1
                ? new int[] {channelsOut, columns.outputs}
                : new int[] {channelsOut, rows.outputs, columns.outputs};
    }

    /** Each channel's bias, at all its outputs. */
    double[] bias() {
        double[] byChannel = node.spread("bias", new int[] {channelsOut}, 0);
        int area = rows.outputs * columns.outputs;
        double[] bias = new double[channelsOut * area];
        Arrays.setAll(bias, output -> byChannel[output / area]);
        return bias;
    }

    Sparse matrix(Allowance allowance) {
        int area = rows.outputs * columns.outputs;
        int perGroup = channelsIn / groups;
        double taps = (double) rows.taps * columns.taps;
        double pooled = node.type == NodeType.AVERAGE_POOL ? 1 / taps : 1;
        allowance.work(taps * perGroup * area * channelsOut, node.toString());
        int inputs = channelsIn * rows.length * columns.length;
        return Sparse.of(channelsOut * area, inputs, allowance, node.toString(), (output, entries) -> {
            int channel = output / area;
            int firstChannel = channel / (channelsOut / groups) * perGroup;
            int index = weight == null ? 0 : channel * perGroup * rows.taps * columns.taps;
            for (int source = firstChannel; source < firstChannel + perGroup; source++) {
                for (int rowTap = 0; rowTap < rows.taps; rowTap++) {
                    int row = rows.input(output % area / columns.outputs, rowTap);
                    for (int columnTap = 0; columnTap < columns.taps; columnTap++, index++) {
                        int column = columns.input(output % columns.outputs, columnTap);
                        if (row >= 0 && column >= 0) {
                            entries.add(
                                    (source * rows.length + row) * columns.length + column,
                                    weight == null ? pooled : node.finite("weight", weight.get(index)));
                        }
                    }
                }
            }
        });
    }
}
