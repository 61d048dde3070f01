import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileReader;
import java.util.HexFormat;
import java.util.StringJoiner;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** Prints one line for each ARFF file: all that Weka reads from it, in the form that formats.test.ts compares. */
public class ArffDigest {
  static final String[] TYPES = {"numeric", "nominal", "string", "date", "relational"};

  public static void main(String[] paths) {
    for (String path : paths) {
      try (BufferedReader reader = new BufferedReader(new FileReader(path, UTF_8))) {
        System.out.println(digest(new Instances(reader)));
      } catch (Exception refusal) {
        System.out.println("refused");
      }
    }
  }

  static String digest(Instances table) {
    StringJoiner line = new StringJoiner(" ").add(text(table.relationName()));
    for (int column = 0; column < table.numAttributes(); column++) {
      Attribute attribute = table.attribute(column);
      line.add(text(attribute.name())).add(TYPES[attribute.type()]);
      if (!attribute.isNominal()) continue;
      for (int label = 0; label < attribute.numValues(); label++) line.add(text(attribute.value(label)));
    }
    for (int row = 0; row < table.numInstances(); row++) {
      for (int column = 0; column < table.numAttributes(); column++) line.add(cell(table.instance(row), column));
      line.add(number(table.instance(row).weight()));
    }
    return line.toString();
  }

  static String cell(Instance row, int column) {
    if (row.isMissing(column)) return "?";
    if (row.attribute(column).isRelationValued()) return "bag";
    return row.attribute(column).isString() ? text(row.stringValue(column)) : number(row.value(column));
  }

  static String text(String value) {
    return "t" + HexFormat.of().formatHex(value.getBytes(UTF_8));
  }

  static String number(double value) {
    return "n" + Long.toHexString(Double.doubleToLongBits(value + 0.0));
  }
}
