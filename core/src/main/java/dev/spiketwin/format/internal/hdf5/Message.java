package dev.spiketwin.format.internal.hdf5;

/** One entry of an object's header. The constants are the types that matter here. */
record Message(int type, boolean isShared, Cursor body) {
    static final int DATASPACE = 0x01;
    static final int LINK_INFO = 0x02;
    static final int DATATYPE = 0x03;
    static final int FILL_VALUE = 0x05;
    static final int LINK = 0x06;
    static final int EXTERNAL_FILES = 0x07;
    static final int LAYOUT = 0x08;
    static final int GROUP_INFO = 0x0A;
    static final int FILTERS = 0x0B;
    static final int CONTINUATION = 0x10;
    static final int SYMBOL_TABLE = 0x11;
}
