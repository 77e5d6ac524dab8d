// MapStruct maps records, lists and enums.
// { dg-golden generated }
// { dg-golden output }
// { dg-golden-replace {^ +(date|comments) = .*\n} "" }

package cars;

import java.util.List;
import org.mapstruct.Mapping;
import org.mapstruct.factory.Mappers;

@org.mapstruct.Mapper
public interface Mapper {
  enum Fuel { PETROL, ELECTRIC }

  record Car(String make, int seats, Fuel fuel, List<Integer> years) {}

  record Listing(String brand, String seats, String fuel, List<String> years) {}

  @Mapping(target = "brand", source = "make")
  Listing list(Car car);

  static void main(String[] args) {
    Car car = new Car("Morris", 4, Fuel.PETROL, List.of(1959, 1967));
    System.out.println(Mappers.getMapper(Mapper.class).list(car));
  }
}
