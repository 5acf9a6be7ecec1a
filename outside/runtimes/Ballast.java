import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Goes into a jar of its own, so that the class path has two. */
final class Ballast {
    static List<byte[]> of(int megabytes) {
        List<byte[]> held = new ArrayList<>();
        while (held.size() < megabytes) {
            byte[] block = new byte[1 << 20];
            // Only pages that are touched count.
            Arrays.fill(block, (byte) 1);
            held.add(block);
        }
        return held;
    }
}
