import java.util.Arrays;
import weka.clusterers.AbstractClusterer;
import weka.clusterers.Clusterer;
import weka.core.Instances;
import weka.core.converters.ConverterUtils.DataSource;

/** Times one of Weka's clusterers, and prints JSON. usage: WekaTimer CLASS FILE [FLAG...] */
public class WekaTimer {
  public static void main(String[] args) throws Exception {
    Instances rows = DataSource.read(args[1]);
    int last = rows.numAttributes() - 1;
    if (rows.attribute(last).isNominal()) rows.deleteAttributeAt(last);
    Clusterer clusterer = AbstractClusterer.forName(args[0], Arrays.copyOfRange(args, 2, args.length));
    long began = System.nanoTime();
    clusterer.buildClusterer(rows);
    double seconds = (System.nanoTime() - began) / 1e9;
    System.out.println("{\"seconds\":{\"fit\":" + seconds + "},\"figure\":" + clusterer.numberOfClusters() + "}");
  }
}
