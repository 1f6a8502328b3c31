package dev.spiketwin.format.internal.hdf5;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The numbers or strings of a dataset, in row-major order. Numbers stay as they are stored, to save memory. */
public final class Hdf5Array {
    final ElementType type;
    final ByteBuffer data;

    private final int[] shape;
    private final List<String> texts;

    Hdf5Array(ElementType type, int[] shape, byte[] data, List<String> texts) {
        this.type = type;
        this.shape = shape;
        this.data = ByteBuffer.wrap(data).order(type.order());
        this.texts = texts;
    }

    public static Hdf5Array scalar(String text) {
        return texts(List.of(text));
    }

    public static Hdf5Array scalar(double value) {
        return zeros(ElementType.FLOAT64).add(0, value);
    }

    public static Hdf5Array texts(List<String> texts, int... shape) {
        return new Hdf5Array(ElementType.STRING, shape.clone(), new byte[0], List.copyOf(texts));
    }

    public static Hdf5Array doubles(double... values) {
        Hdf5Array array = zeros(ElementType.FLOAT64, values.length);
        array.data.asDoubleBuffer().put(values);
        return array;
    }

    public static Hdf5Array longs(long... values) {
        Hdf5Array array = zeros(ElementType.INT64, values.length);
        array.data.asLongBuffer().put(values);
        return array;
    }

    /** Zeros of 32 bits, for {@link #add} to fill. */
    public static Hdf5Array floats(int... shape) {
        return zeros(ElementType.FLOAT32, shape);
    }

    private static Hdf5Array zeros(ElementType type, int... shape) {
        int bytes = Arrays.stream(shape).reduce(type.bytes(), Math::multiplyExact);
        return new Hdf5Array(type, shape.clone(), new byte[bytes], List.of());
    }

    /** Adds to an element of an array of floating-point numbers that is being made. */
    public Hdf5Array add(int index, double value) {
        if (type.bytes() == Float.BYTES) {
            data.putFloat(Float.BYTES * index, (float) (get(index) + value));
        } else {
            data.putDouble(Double.BYTES * index, get(index) + value);
        }
        return this;
    }

    /** Empty for a scalar. */
    public int[] shape() {
        return shape.clone();
    }

    public int size() {
        return isText() ? texts.size() : data.capacity() / type.bytes();
    }

    public boolean isText() {
        return type.isText();
    }

    public List<String> texts() {
        return texts;
    }

    public double[] toDoubles() {
        return IntStream.range(0, size()).mapToDouble(this::get).toArray();
    }

    public double get(int index) {
        int at = index * type.bytes();
        long bits = switch (type.bytes()) {
            case 1 -> data.get(at);
            case 2 -> data.getShort(at);
            case 4 -> data.getInt(at);
            default -> data.getLong(at);
        };
        if (type.kind() != ElementType.Kind.FLOAT) {
            boolean wrapped = bits < 0 && type.kind() == ElementType.Kind.UNSIGNED;
            return (double) bits + (wrapped ? Math.scalb(1.0, 8 * type.bytes()) : 0);
        }
        return switch (type.bytes()) {
            case 2 -> half((int) bits);
            case 4 -> Float.intBitsToFloat((int) bits);
            default -> Double.longBitsToDouble(bits);
        };
    }

    private static double half(int bits) {
        int exponent = bits >> 10 & 31;
        double fraction = bits & 1023;
        double size = switch (exponent) {
            case 0 -> Math.scalb(fraction, -24);
            case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024 + fraction, exponent - 25);
        };
        return bits < 0 ? -size : size;
    }
}
