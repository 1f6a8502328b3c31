package dev.spiketwin.format.internal.hdf5;

import java.nio.ByteOrder;

/** How one element of a dataset is stored. */
record ElementType(Kind kind, int bytes, ByteOrder order) {
    static final ElementType INT64 = new ElementType(Kind.SIGNED, 8, ByteOrder.LITTLE_ENDIAN);
    static final ElementType FLOAT32 = new ElementType(Kind.FLOAT, 4, ByteOrder.LITTLE_ENDIAN);
    static final ElementType FLOAT64 = new ElementType(Kind.FLOAT, 8, ByteOrder.LITTLE_ENDIAN);
    static final ElementType STRING = new ElementType(Kind.VARIABLE_TEXT, 16, ByteOrder.LITTLE_ENDIAN);

    enum Kind {
        SIGNED,
        UNSIGNED,
        FLOAT,
        FIXED_TEXT,
        VARIABLE_TEXT
    }

    static ElementType parse(Cursor message) {
        int typeClass = message.u8() & 15;
        // A boolean is an enumeration, whose integer type follows.
        if (typeClass == 8) {
            typeClass = message.skip(7).u8() & 15;
        }
        long bits = message.unsigned(3);
        long size = message.u32();
        ByteOrder order = (bits & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        boolean isWord = size == 2 || size == 4 || size == 8;
        if (typeClass == 0 && (isWord || size == 1)) {
            return new ElementType((bits & 8) == 0 ? Kind.UNSIGNED : Kind.SIGNED, (int) size, order);
        }
        if (typeClass == 1 && isWord) {
            return new ElementType(Kind.FLOAT, (int) size, order);
        }
        if (typeClass == 3 && size > 0 && size < Integer.MAX_VALUE) {
            return new ElementType(Kind.FIXED_TEXT, (int) size, order);
        }
        if (typeClass == 9 && (bits & 15) == 1 && size == STRING.bytes) {
            return STRING;
        }
        throw message.error(
                "has elements of HDF5 class " + typeClass + " and " + size + " bytes; expected numbers or text");
    }

    boolean isText() {
        return kind == Kind.FIXED_TEXT || kind == Kind.VARIABLE_TEXT;
    }
}
