<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. -->
<ead xmlns="https://standards.openpreservation.org/ead/v4">
<control><recordId>relatives-ead4</recordId></control>
<archDesc level="collection"><identificationData><unitTitle>Mill views</unitTitle><unitId>MV</unitId>
<extent><quantity>7</quantity><unitOfMeasurement>albums</unitOfMeasurement></extent><genreForm>postcards</genreForm>
<unitDate><textualDate>Spring 1912</textualDate><date standardDate="1912-04">1912-04</date></unitDate>
<descriptiveNote><p>Bought at a fair.</p></descriptiveNote>
<languageOfMaterial>English: <language languageCode="eng">English</language>.</languageOfMaterial></identificationData>
<scopeContent><formattingExtension><xhtml><h3>Scope</h3><p>Views of the mill.</p></xhtml></formattingExtension></scopeContent>
<places><place><placeName>Musterau</placeName></place><place placeType="storageLocation"><label>xqshelf</label></place></places>
<subjectHeadings><subject><term>Mills</term><term>Views</term></subject></subjectHeadings>
</archDesc></ead>
