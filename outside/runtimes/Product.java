import java.util.List;

/** Usage: Product MEGABYTES COMMAND... Holds that much memory, and ends as the command does. */
public final class Product {
    public static void main(String[] arguments) throws Exception {
        List<byte[]> held = Ballast.of(Integer.parseInt(arguments[0]));
        List<String> command = List.of(arguments).subList(1, arguments.length);
        int status = new ProcessBuilder(command).inheritIO().start().waitFor();
        System.err.println("java held " + held.size() + " MB");
        System.exit(status);
    }
}
