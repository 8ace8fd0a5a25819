package merlin4j.ros2;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The built-in types of a field. */
enum Primitive {
    BOOL(1, false),
    BYTE(1, false),
    CHAR(1, false),
    INT8(1, true),
    UINT8(1, false),
    INT16(2, true),
    UINT16(2, false),
    INT32(4, true),
    UINT32(4, false),
    INT64(8, true),
    UINT64(8, false),
    FLOAT32(4, true),
    FLOAT64(8, true),
    STRING(4, false);

    final int bytes;
    final boolean signed;

    Primitive(int bytes, boolean signed) {
        this.bytes = bytes;
        this.signed = signed;
    }

    static Optional<Primitive> named(String name) {
        return Arrays.stream(values())
                .filter(one -> one.toString().equals(name))
                .findFirst();
    }

    /** Text is read as this type, so that values from files need no other conversion. */
    Object convert(Object value) {
        if (value instanceof Map || value instanceof List || value instanceof Message) {
            throw new IllegalArgumentException("expected a single " + this);
        }
        try {
            return switch (this) {
                case STRING -> value.toString();
                case BOOL -> flag(value.toString().strip().toLowerCase(Locale.ROOT));
                case FLOAT32 -> (double) (float) real(value);
                case FLOAT64 -> real(value);
                default -> whole(value);
            };
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException("'" + value + "' is not a valid " + this, e);
        }
    }

    private static boolean flag(String text) {
        return switch (text) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw new NumberFormatException();
        };
    }

    private static double real(Object value) {
        return value instanceof Number number
                ? number.doubleValue()
                : new BigDecimal(value.toString().strip()).doubleValue();
    }

    private long whole(Object value) {
        if (value instanceof Long given && (bytes == 8 || (given >= 0 && given <= Byte.MAX_VALUE))) {
            return given;
        }
        String text = value.toString().strip();
        BigDecimal number = text.matches("0[xX][0-9a-fA-F]+")
                ? new BigDecimal(new java.math.BigInteger(text.substring(2), 16))
                : new BigDecimal(text).stripTrailingZeros();
        if (number.scale() > 0 || number.precision() - number.scale() > 20) {
            throw new ArithmeticException();
        }
        java.math.BigInteger exact = number.toBigIntegerExact();
        if (exact.bitLength() > bytes * 8 - (signed ? 1 : 0) || (!signed && exact.signum() < 0)) {
            throw new ArithmeticException();
        }
        return exact.longValue();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
